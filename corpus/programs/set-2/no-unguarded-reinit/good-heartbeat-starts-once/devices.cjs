const Heartbeat = require('./heartbeat.cjs');

const heartbeats = {};

exports.heartbeatFor = (deviceId) => {
  heartbeats[deviceId] ??= new Heartbeat();
  return heartbeats[deviceId].start();
};
