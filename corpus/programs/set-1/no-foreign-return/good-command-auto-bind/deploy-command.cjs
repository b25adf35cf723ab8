const autoBind = require('./auto-bind.cjs');

module.exports = class DeployCommand {
  constructor(environment) {
    this.environment = environment;
    return autoBind(this);
  }

  run(service) {
    return `Deploying ${service} to ${this.environment}`;
  }
};
