// Built-ins that plotly and the API viewer call, and that the oldest supported browsers lack.
// The API viewer loads this as a plain script, so it imports and exports nothing.

{
  const provide = (owner, name, value) => {
    if (name in owner) return;
    Object.defineProperty(owner, name, { value, writable: true, configurable: true });
  };

  const TypedArray = Object.getPrototypeOf(Int8Array);
  for (const { prototype } of [Array, String, TypedArray]) {
    provide(prototype, "at", function (index) {
      const whole = Math.trunc(index) || 0;
      return this[whole < 0 ? this.length + whole : whole];
    });
  }

  provide(Array.prototype, "findLast", function (matches) {
    for (let index = this.length - 1; index >= 0; index--) {
      if (matches(this[index], index, this)) return this[index];
    }
  });

  const { hasOwnProperty: isOwn } = Object.prototype;
  provide(Object, "hasOwn", (object, key) => isOwn.call(object, key));
}
