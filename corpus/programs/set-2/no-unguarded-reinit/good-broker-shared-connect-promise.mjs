import assert from 'node:assert';

let channels = 0;
const openChannel = async () => ({ id: ++channels });

class Broker {
  connect() {
    this.connecting ??= openChannel().then((channel) => {
      this.channel = channel;
    });
    return this.connecting;
  }
}

let broker;
async function getBroker() {
  if (!broker) broker = new Broker();
  await broker.connect();
  return broker;
}

await Promise.all([getBroker(), getBroker()]);
assert.strictEqual((await getBroker()).channel.id, 1);
assert.strictEqual(channels, 1);
