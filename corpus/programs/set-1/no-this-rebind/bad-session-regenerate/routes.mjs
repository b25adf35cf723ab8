export function login(req) {
  req.session.signIn(req.body.userId);
  return { status: 302, location: '/dashboard' };
}

export function dashboard(req) {
  return { status: req.session.userId ? 200 : 401 };
}
