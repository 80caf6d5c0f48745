/** Writes down what happens to each instance, and notes what breaks a rule of ownership. */
export class Ledger {
  trace = [];
  violations = [];
  leases = [];
  /** The owners that have been told to close, and those that have. */
  closing = new Set();
  closed = new Set();
  isLive = false;
  /** Who passed each serial number that no bean has taken yet. */
  serials = new Map();
  warmSerial = 0;

  note(event) {
    if (this.isLive) this.trace.push(event);
  }

  forbid(isBroken, rule) {
    if (isBroken) this.violations.push(rule);
  }

  serialFor(caller) {
    const serial = this.isLive ? this.trace.push(`${caller} calls`) : --this.warmSerial;
    this.serials.set(serial, caller);
    return serial;
  }

  takeSerial(serial, caller) {
    this.forbid(!this.serials.has(serial) || this.serials.get(serial) !== caller, `${caller} did not pass ${serial}`);
    this.serials.delete(serial);
  }

  /** One life of an instance, from its constructor or factory to its disposal. `owner` is unset for a transient. */
  begin(bean, owner, uses) {
    const name = `${bean.name}#${this.isLive ? this.trace.length : 'warm'}`;
    const lease = { name, bean, owner, uses, outlivedBy: [], hooks: new Set(), isCallers: false };
    const isOpen = owner === undefined || !this.closed.has(owner);
    this.forbid(!isOpen, `${name} was made after ${owner} had closed`);
    this.leases.push(lease);
    this.note(`create ${name} with ${uses.map((used) => used.name).join()}`);
    return lease;
  }

  hook(lease, hook) {
    this.note(`${hook} ${lease.name}`);
    this.forbid(lease.hooks.has(hook), `${hook} ran twice on ${lease.name}`);
    lease.hooks.add(hook);
  }

  /** Checked when the hook has done its work, since it may use its needs until then. */
  disposed(lease) {
    this.note(`disposed ${lease.name}`);
    this.forbid(lease.isCallers, `${lease.name} is the caller's, but was disposed`);
    this.forbid(this.closed.has(lease.owner ?? 'parent'), `${lease.name} was disposed after its owner had closed`);
    for (const used of [...lease.uses, ...lease.outlivedBy])
      this.forbid(used.hooks.has('destroy'), `${used.name} was disposed before ${lease.name}, which uses it`);
  }

  handedOut(lease) {
    if (this.closing.size > 0) return;
    this.forbid(lease.hooks.has('destroy'), `${lease.name} was disposed while its owner was open`);
    for (const used of lease.uses) this.handedOut(used);
  }

  /** Marks a transient and those that were made for it. */
  markTransients(lease, mark) {
    if (lease.owner !== undefined) return;
    lease[mark] = true;
    for (const used of lease.uses) this.markTransients(used, mark);
  }

  audit() {
    for (const { name, bean, hooks, isCallers, mayBeCallers } of this.leases) {
      const isDue = bean.disposer !== 'none' && !isCallers && !mayBeCallers;
      this.forbid(isDue && !hooks.has('destroy'), `${name} was never disposed`);
    }
  }
}
