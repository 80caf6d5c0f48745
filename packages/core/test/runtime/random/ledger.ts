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
  hasThrown = false;
  /** For each pair of sharers, the object whose init began last. */
  offers = new Map();
  /** The beans whose factory or hook has looked something up. */
  askers = [];

  /** Whether a build may have failed after its factory had run. */
  get isTroubled() {
    return this.hasThrown || this.closing.size > 0;
  }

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

  /**
   * One life of an instance, from its constructor or factory to its disposal. `owner` is unset for a transient.
   * `inits` and `destroys` name the hooks that are due, in order.
   */
  begin(bean, owner, { inits, destroys, uses }) {
    const name = `${bean.name}#${this.isLive ? this.trace.length : 'warm'}`;
    const lease = { name, bean, owner, inits, destroys, uses: [], outlivedBy: [], hooks: [] };
    Object.assign(lease, {
      lives: 1,
      isReady: inits.length === 0,
      isDisposing: false,
      isCallers: false,
      isShared: false,
    });
    const isOpen = owner === undefined || !this.closed.has(owner);
    this.forbid(!isOpen, `${name} was made after ${owner} had closed`);
    this.leases.push(lease);
    this.note(`create ${name} with ${uses.map((used) => used.name).join()}`);
    this.use(lease, uses);
    return lease;
  }

  use(lease, uses) {
    for (const used of uses) this.checkReady(used);
    lease.uses.push(...uses);
  }

  checkReady(lease) {
    // A borrower cannot wait for an init that waits for the borrower.
    if (lease.isShared && this.askers.some(({ pair }) => pair === lease.bean.pair)) return;
    this.forbid(!lease.isReady, `${lease.name} was handed out before its init had ended`);
  }

  /** The object that a sharer or its twin gave, if its init is still pending. */
  takeOffer({ name, pair }) {
    const instance = this.offers.get(pair);
    if (!instance || instance.lease.isReady || this.isTroubled) return undefined;
    this.note(`${name} gives ${instance.lease.name} too`);
    instance.lease.isShared = true;
    return instance;
  }

  /** If the first build of a shared object fails, the second may initialize it anew, under the same lease. */
  mayLiveTwice(lease) {
    return lease.isShared && this.isTroubled;
  }

  hook(lease, hook) {
    this.note(`${hook} ${lease.name}`);
    lease.hooks.push(hook);
    const runs = lease.hooks.filter((each) => each === hook).length;
    this.forbid(runs > lease.lives, `${hook} ran twice in one life of ${lease.name}`);
  }

  hookInTurn(lease, kind, hook, due) {
    const earlier = due.slice(0, due.indexOf(hook));
    const isInTurn = due.includes(hook) && earlier.every((each) => lease.hooks.includes(`${kind} ${each}`));
    this.forbid(!isInTurn, `${kind} ${hook} ran out of turn on ${lease.name}`);
    this.hook(lease, `${kind} ${hook}`);
  }

  beginInit(lease, hook) {
    if (this.mayLiveTwice(lease) && hook === lease.inits[0]) lease.lives++;
    this.hookInTurn(lease, 'init', hook, lease.inits);
  }

  endInit(lease, hook) {
    if (hook === lease.inits.at(-1)) lease.isReady = true;
  }

  beginDestroy(lease, hook) {
    this.hookInTurn(lease, 'destroy', hook, lease.destroys);
    lease.isDisposing = true;
  }

  /** Checked when the hook has done its work, since it may use its needs until then. */
  endDestroy(lease) {
    this.note(`disposed ${lease.name}`);
    this.forbid(lease.isCallers, `${lease.name} is the caller's, but was disposed`);
    const isLate = this.closed.has(lease.owner ?? 'parent') && !this.mayLiveTwice(lease);
    this.forbid(isLate, `${lease.name} was disposed after its owner had closed`);
    // A shared object may be another scope's, which does not wait for this one.
    for (const used of [...lease.uses, ...lease.outlivedBy].filter(({ isShared }) => !isShared))
      this.forbid(used.isDisposing, `${used.name} was disposed before ${lease.name}, which uses it`);
  }

  handedOut(lease) {
    this.checkReady(lease);
    if (this.closing.size > 0 || this.mayLiveTwice(lease)) return;
    this.forbid(lease.isDisposing, `${lease.name} was disposed while its owner was open`);
    for (const used of lease.uses) this.handedOut(used);
  }

  /** Marks a transient and those that were made for it. */
  markTransients(lease, mark) {
    if (lease.owner !== undefined) return;
    lease[mark] = true;
    for (const used of lease.uses) this.markTransients(used, mark);
  }

  audit() {
    for (const { name, destroys, hooks, isCallers, mayBeCallers, isDisposing } of this.leases) {
      const isDue = isDisposing || (!isCallers && !mayBeCallers);
      for (const hook of isDue ? destroys : [])
        this.forbid(!hooks.includes(`destroy ${hook}`), `destroy ${hook} never ran on ${name}`);
    }
  }
}
