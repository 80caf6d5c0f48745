/** Gives an object a function in the place of a member. Gives what puts the member back. */
export function replaceMember(target: object, name: string, replacement: Function): () => void {
  const own = Object.getOwnPropertyDescriptor(target, name);
  Reflect.set(target, name, replacement);
  return () => (own ? Reflect.defineProperty(target, name, own) : Reflect.deleteProperty(target, name));
}
