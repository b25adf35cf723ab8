export class Mailer {
  connected = false;
  connects = 0;

  connect(): void {
    this.connects++;
    this.connected = true;
  }

  close(): void {
    this.connected = false;
  }
}
