import { Mailer } from '@acme/mail';
import { AdzukiModule } from '@adzuki/nestjs';
import { Test, type TestingModuleBuilder } from '@nestjs/testing';
import { AppController } from './app.controller';
import { AppModule } from './app.module';
import { DryRunModule } from './dry-run.module';

async function receiptFrom(builder: TestingModuleBuilder): Promise<string> {
  const app = await builder.compile();
  const { receipt } = await app.get(AppController).remind(7);
  await app.close();
  return receipt;
}

describe('AppController', () => {
  it("sends with the library's default", async () => {
    const builder = Test.createTestingModule({ imports: [AdzukiModule.forRoot(AppModule)] });
    expect(await receiptFrom(builder)).toMatch(/^console: /);
  });

  it("sends with the app's own mailer, where it has one", async () => {
    const root = { module: AppModule, imports: [DryRunModule] };
    expect(await receiptFrom(Test.createTestingModule({ imports: [AdzukiModule.forRoot(root)] }))).toMatch(
      /^dry run: /,
    );
  });

  it("sends with a test's override", async () => {
    const send = jest.fn().mockResolvedValue('faked');
    const builder = Test.createTestingModule({ imports: [AdzukiModule.forRoot(AppModule)] });
    expect(await receiptFrom(builder.overrideProvider(Mailer).useValue({ send }))).toBe('faked');
    expect(send).toHaveBeenCalledWith('reader@example.com', 'Invoice 7 is due.');
  });
});
