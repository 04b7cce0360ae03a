export default {
  test: {
    include: ["tests/node/*.test.js"],
    testTimeout: 120_000,
    maxWorkers: 2,
  },
};
