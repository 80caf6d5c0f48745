import { Controller, Param, ParseIntPipe, Post } from '@nestjs/common';
import { AppService } from './app.service';

@Controller('invoices')
export class AppController {
  constructor(private readonly appService: AppService) {}

  @Post(':invoice/reminders')
  async remind(@Param('invoice', ParseIntPipe) invoice: number): Promise<{ receipt: string }> {
    return { receipt: await this.appService.remind(invoice) };
  }
}
