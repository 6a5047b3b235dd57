/** What Web Locks give a browser's tabs, which Node 20 lacks. */
export function locks() {
  const queues = new Map();
  return (name, work) => {
    const result = (queues.get(name) ?? Promise.resolve()).then(work);
    queues.set(
      name,
      result.catch(() => undefined),
    );
    return result;
  };
}
