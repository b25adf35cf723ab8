export class Scheduler {
  jobs = [];

  every(minutes, name) {
    this.jobs.push({ minutes, name });
  }

  due(minute) {
    return this.jobs.filter((job) => minute % job.minutes === 0).map((job) => job.name);
  }
}
