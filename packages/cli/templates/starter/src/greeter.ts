/** An abstract class is both the type and the key. */
export abstract class Greeter {
  abstract greet(name: string): string;
}
