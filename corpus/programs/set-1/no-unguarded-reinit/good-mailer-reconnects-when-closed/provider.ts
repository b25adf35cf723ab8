import { Mailer } from './mailer';

let mailer: Mailer | undefined;

export function getMailer(): Mailer {
  if (!mailer) mailer = new Mailer();
  if (!mailer.connected) mailer.connect();
  return mailer;
}
