export async function echo(request) {
  return { status: 200, path: request.path, headers: request.headers };
}
