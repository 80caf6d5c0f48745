import { AdzukiModule } from '@adzuki/nestjs';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { AppModule } from '../src/app.module';

it('POST /invoices/7/reminders', async () => {
  const module = await Test.createTestingModule({ imports: [AdzukiModule.forRoot(AppModule)] }).compile();
  const app = await module.createNestApplication().init();
  const { body } = await request(app.getHttpServer()).post('/invoices/7/reminders').expect(201);
  await app.close();
  expect(body).toEqual({ receipt: 'console: "Invoice 7 is due." to reader@example.com' });
});
