/** Does some work once for each object that it is asked about. */
export function onceEach<A extends object, R>(work: (argument: A) => R): (argument: A) => R {
  const results = new WeakMap<A, R>();
  return (argument) => {
    if (!results.has(argument)) results.set(argument, work(argument));
    return results.get(argument) as R;
  };
}
