import { Template } from './template';

export class Campaign {
  constructor(public template: Template) {}

  rename(subject: string): void {
    this.template = this.template.edit(subject);
  }
}
