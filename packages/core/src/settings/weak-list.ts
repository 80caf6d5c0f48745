/** A list that keeps none of its items alive. */
export class WeakList<T extends object> {
  private refs: WeakRef<T>[] = [];
  private sweepAt = 64;

  add(item: T): void {
    if (this.refs.push(new WeakRef(item)) < this.sweepAt) return;
    this.refs = this.refs.filter((ref) => ref.deref());
    this.sweepAt = 2 * this.refs.length + 64;
  }

  get items(): T[] {
    return this.refs.flatMap((ref) => ref.deref() ?? []);
  }
}
