export const config = {
  mail: { enabled: false, sender: 'orders@example.com' },
};
