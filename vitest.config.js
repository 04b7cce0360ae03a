export default {
  test: {
    include: ["tests/node/*.test.js"],
    setupFiles: ["tests/node/setup.js"],
    testTimeout: 120_000,
    maxWorkers: 2,
  },
};
