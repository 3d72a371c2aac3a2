import { Controller, Post } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Bearer } from '../../ledger/access/tokens';
import { Allow, Caller } from '../http/allow';
import type { Reply } from '../http/reply';
import { RECEIPT } from '../http/schemas';
import { Reader } from '../reading/reader';
import { Writer } from '../writing/writer';

@ApiTags('Ledger')
@Controller('v1/rebuild')
export class RebuildController {
  constructor(
    private readonly reader: Reader,
    private readonly writer: Writer,
  ) {}

  @Post()
  @ApiOperation({ operationId: 'rebuild', summary: 'Discard every cache, and replay the log' })
  @ApiResponse({ status: 200, description: 'What was replayed', schema: RECEIPT.schema })
  @Allow(['admin', 'operator'])
  async rebuild(@Caller() { actor }: Bearer): Promise<Reply> {
    const receipt = await this.writer.write({ kind: 'rebuild' }, actor);
    await this.reader.forget();
    return receipt;
  }
}
