import { annotation, bean, interceptor } from '@adzuki/core';
import { Controller, UseGuards } from '@nestjs/common';
import { expect, test } from 'vitest';
import { closedAfterTest, injectable, moduleOf, start, testing } from './nest.js';

const Tagged = annotation('test.tagged');
const tagging = interceptor(Tagged, (call) => `<${call.proceed()}>`);

class Payments {
  @Tagged
  charge(): string {
    return 'paid';
  }
}

@Controller()
class PaymentsController extends Payments {}

class PaymentsGuard extends Payments {
  canActivate(): boolean {
    return true;
  }
}

@Controller()
@UseGuards(PaymentsGuard)
class Guarded {}

const UNUSED = /@test.tagged on charge of Payments\w* would do nothing: NestJS makes it\. \[unused-annotation]/;

test.each([
  ['a provider', { providers: [Payments] }],
  [
    "a module's private useClass",
    { imports: [moduleOf({ providers: [{ provide: 'P', useClass: Payments }] }, 'Inner')] },
  ],
  ['a controller', { controllers: [PaymentsController] }],
  ['a guard', { controllers: [Guarded] }],
])('an annotation on %s is refused', async (_, metadata) => {
  await expect(start(metadata, { beans: [tagging] })).rejects.toThrow(UNUSED);
});

test("an annotated instance from Nest's factory is refused when a bean gets it", async () => {
  const providers = [{ provide: 'P', useFactory: () => new Payments() }];
  const user = bean({ name: 'user', deps: ['P'], useFactory: (given) => ({ given }) });
  await expect(start({ providers }, { beans: [tagging, user] })).rejects.toThrow(UNUSED);
});

test('a provider gets an annotated bean with its interceptors', async () => {
  const User = injectable('User', [Payments]);
  const app = await start({ providers: [User] }, { beans: [tagging, bean({ useClass: Payments })] });
  expect(app.get(User).args[0].charge()).toBe('<paid>');
});

test("a test's fake of an annotated bean may extend its class", async () => {
  class Fake extends Payments {
    override charge(): string {
      return 'fake';
    }
  }
  const builder = testing({}, { beans: [tagging, bean({ useClass: Payments })] });
  const app = closedAfterTest(await builder.overrideProvider(Payments).useClass(Fake).compile());
  expect(app.get(Payments).charge()).toBe('<fake>');
});
