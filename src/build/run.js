const { TASKS } = require("./load");

async function run([name, ...args]) {
  await TASKS[name](...args);
}

run(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
