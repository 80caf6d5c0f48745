import { Module } from '@nestjs/common';
import { AppController } from './app.controller';
import { AppService } from './app.service';
import { DryRunModule } from './dry-run.module';

@Module({
  imports: process.env.DRY_RUN ? [DryRunModule] : [],
  controllers: [AppController],
  providers: [AppService],
})
export class AppModule {}
