export interface HttpOptions {
  basePath: string;
  headers?: Record<string, string>;
}

export function createHttpClient(options: HttpOptions) {
  return {
    get(path: string) {
      return { method: 'GET', path: options.basePath + path, headers: options.headers };
    },
  };
}
