export const instanceCounts = new Map<string, number>();

export function Counted(target: any): any {
  const wrapped: any = function (...args: any[]) {
    instanceCounts.set(target.name, (instanceCounts.get(target.name) ?? 0) + 1);
    return Reflect.construct(target, args, new.target);
  };
  wrapped.prototype = target.prototype;
  return wrapped;
}
