// Run it as it is for the library's mailer, with MAIL_HOST for its other one, and with DRY_RUN=1 for the app's own.
import { AdzukiModule } from '@adzuki/nestjs';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';

async function bootstrap(): Promise<void> {
  // Nothing names the library's auto-configuration: it is found through package.json.
  const app = await NestFactory.create(AdzukiModule.forRoot(AppModule));
  app.enableShutdownHooks();
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
}

void bootstrap();
