import { Body, Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { EVERYONE } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Field, schemaOf } from '../../ledger/core/field-declarations';
import { text as textValue } from '../../ledger/core/fields';
import { Allow, Caller, Public } from '../http/allow';
import { ReadsBody } from '../http/body';
import { SignInCodes } from './sign-in-codes';
import { is } from '../../../projections/shape';

const SIGN_IN_BYTES = 1024;

const CALLER = is
  .object({
    name: is.text('The name under which their events are recorded'),
    roles: is.listOf(is.text('A role')),
    families: is.listOf(is.text('A family that a limited token shows')).optional(),
    expires: is.moment('When the token expires'),
  })
  .named('Caller');

const SESSION = is.object({
  token: is.text('A bearer token'),
  expires: is.moment('When it expires'),
});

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
    schema: CALLER.schema,
  })
  @Allow(EVERYONE)
  me(@Caller() { actor, expires }: Bearer): typeof CALLER.type {
    const { name, roles, families } = actor;
    return { name, roles, families, expires };
  }

  @Post('sign-in')
  @HttpCode(200)
  @ApiOperation({ operationId: 'sign-in', summary: "Exchange a sign-in link's code for a token" })
  @ApiBody({ schema: schemaOf(SignIn) })
  @ApiResponse({
    status: 200,
    description: 'The code is now spent',
    schema: SESSION.schema,
  })
  @Public()
  @ReadsBody(SIGN_IN_BYTES)
  signIn(@Body() { code }: SignIn): Promise<typeof SESSION.type> {
    return this.codes.redeem(String(code).trim());
  }
}
