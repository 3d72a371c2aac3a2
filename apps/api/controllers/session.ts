import { Controller, Get, HttpCode, Post, Req } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Moment } from '../../../domain/calendar/moment';
import type { Actor } from '../../../domain/event';
import { EVERYONE } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Field, schemaOf, text as textValue } from '../../ledger/core/fields';
import { validateBody } from '../../ledger/core/validate';
import { Allow, Caller, Public } from '../access/allow';
import { SignInCodes } from '../access/sign-in-codes';
import { readBody } from '../http/body';
import { fields, listOf, text } from '../http/schemas';

const SIGN_IN_BYTES = 1024;

class SignIn {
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
  async signIn(@Req() request: FastifyRequest): Promise<{ token: string; expires: Moment }> {
    const { code } = validateBody(SignIn, await readBody(request, SIGN_IN_BYTES), 'The sign-in');
    return this.codes.redeem(code);
  }
}
