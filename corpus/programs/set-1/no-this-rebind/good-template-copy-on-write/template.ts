export class Template {
  published = false;

  constructor(public subject: string) {}

  // A published template stays as it is; editing it gives back a new draft.
  edit(subject: string): Template {
    let self: Template = this;
    if (self.published) {
      self = new Template(self.subject);
    }
    self.subject = subject;
    return self;
  }
}
