const slots = new Map<string, string>();

export function writeSlot(name: string, value: unknown): void {
  slots.set(name, JSON.stringify(value));
}

export function readSlot<T>(name: string): T | undefined {
  const text = slots.get(name);
  return text === undefined ? undefined : JSON.parse(text);
}
