import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { Monitor } from '../../ledger/operations/monitoring/monitor';
import { Allow, Public } from '../http/allow';
import { Reply } from '../http/reply';
import { is } from '../../../projections/shape';

const HEALTH = is.object({ status: is.text('ok') });

const READINESS = is
  .object({
    ready: is.flag('It can answer'),
    store: is.text('up, or the code of what is wrong'),
    queue: is.text('up, or the code of what is wrong'),
    lagSeconds: is.integer('How long this node has been behind the log').orNull(),
  })
  .named('Readiness');

@ApiTags('Ledger')
@Controller()
export class MonitoringController {
  constructor(private readonly monitor: Monitor) {}

  @Get('health')
  @ApiOperation({ operationId: 'get-health', summary: 'Whether the server is running' })
  @ApiResponse({ status: 200, description: 'It is', schema: HEALTH.schema })
  @Public()
  health(): { status: 'ok' } {
    return { status: 'ok' };
  }

  @Get('ready')
  @ApiOperation({ operationId: 'get-ready', summary: 'Whether to send requests to this node' })
  @ApiResponse({ status: 200, description: 'It is ready', schema: READINESS.schema })
  @ApiResponse({ status: 503, description: 'It is not', schema: READINESS.schema })
  @Public()
  async ready(): Promise<Reply> {
    const readiness: typeof READINESS.type = await this.monitor.readiness();
    return new Reply(readiness, {}, readiness.ready ? 200 : 503);
  }

  @Get('metrics')
  @ApiOperation({ operationId: 'get-metrics', summary: "This node's metrics, for Prometheus" })
  @ApiResponse({
    status: 200,
    description: 'In text',
    content: { 'text/plain': { schema: { type: 'string' } } },
  })
  @Allow(['admin', 'operator', 'auditor'])
  async metrics(): Promise<Reply> {
    const metrics = await this.monitor.metrics();
    return new Reply(metrics, { 'content-type': this.monitor.registry.contentType });
  }
}
