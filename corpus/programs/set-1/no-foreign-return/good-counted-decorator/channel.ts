import { Counted } from './counted';

@Counted
export class Channel {
  constructor(readonly name: string) {}

  label(): string {
    return `#${this.name}`;
  }
}
