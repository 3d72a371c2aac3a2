import { Controller, Get, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Monitor } from '../../ledger/operations/monitoring/monitor';
import { Allow, Public } from '../access/allow';
import { fields, orNull, text, whole } from '../http/schemas';

const READINESS = fields({
  ready: { type: 'boolean' },
  store: text('up, or the code of what is wrong'),
  queue: text('up, or the code of what is wrong'),
  lagSeconds: orNull(whole('How long this node has been behind the log')),
});

@ApiTags('Ledger')
@Controller()
export class MonitoringController {
  constructor(private readonly monitor: Monitor) {}

  @Get('ready')
  @ApiOperation({ operationId: 'get-ready', summary: 'Whether to send requests to this node' })
  @ApiResponse({ status: 200, description: 'It is ready', schema: READINESS })
  @ApiResponse({ status: 503, description: 'It is not', schema: READINESS })
  @Public()
  async ready(@Res() reply: FastifyReply): Promise<void> {
    const readiness = await this.monitor.readiness();
    reply.status(readiness.ready ? 200 : 503).send(readiness);
  }

  @Get('metrics')
  @ApiOperation({ operationId: 'get-metrics', summary: "This node's metrics, for Prometheus" })
  @ApiResponse({ status: 200, description: 'In text', content: { 'text/plain': {} } })
  @Allow(['admin', 'operator', 'auditor'])
  async metrics(@Res() reply: FastifyReply): Promise<void> {
    const metrics = await this.monitor.metrics();
    reply.type(this.monitor.registry.contentType).send(metrics);
  }
}
