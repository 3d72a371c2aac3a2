import { Body, Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Moment } from '../../../domain/calendar/moment';
import type { Actor } from '../../../domain/event';
import { EVERYONE } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Field, schemaOf, text as textValue } from '../../ledger/core/fields';
import { Allow, Caller, Public } from '../http/allow';
import { ReadsBody } from '../http/body';
import { fields, listOf, text } from '../http/schemas';
import { SignInCodes } from './sign-in-codes';

const SIGN_IN_BYTES = 1024;

class SignIn {
  static readonly title = 'The sign-in';

  @Field(textValue(), 'The code in a sign-in link')
  code!: string;
}

@ApiTags('Access')
@Controller('v1')
export class SessionController {
  constructor(private readonly codes: SignInCodes) {}

  @Get('me')
  @ApiOperation({ operationId: 'get-me', summary: 'Who the bearer of this token is' })
  @ApiResponse({
    status: 200,
    description: 'The caller',
    schema: fields({
      name: text('The name under which their events are recorded'),
      roles: listOf(text('A role')),
      expires: text('When the token expires'),
    }),
  })
  @Allow(EVERYONE)
  me(@Caller() { actor, expires }: Bearer): Actor & { expires: Moment } {
    return { ...actor, expires };
  }

  @Post('sign-in')
  @HttpCode(200)
  @ApiOperation({ operationId: 'sign-in', summary: "Exchange a sign-in link's code for a token" })
  @ApiBody({ schema: schemaOf(SignIn) })
  @ApiResponse({
    status: 200,
    description: 'The code is now spent',
    schema: fields({ token: text('A bearer token'), expires: text('When it expires') }),
  })
  @Public()
  @ReadsBody(SIGN_IN_BYTES)
  signIn(@Body() { code }: SignIn): Promise<{ token: string; expires: Moment }> {
    return this.codes.redeem(String(code).trim());
  }
}
