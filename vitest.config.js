export default {
  test: {
    include: ["tests/node/*.test.js"],
    setupFiles: ["tests/node/setup.js"],
    testTimeout: 120_000,
    // Removing a scratch folder with several installations in it can be slow.
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
};
