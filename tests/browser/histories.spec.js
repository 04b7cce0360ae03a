import AxeBuilder from "@axe-core/playwright";
import {
  button,
  editor,
  expect,
  openDrone,
  region,
  tab,
  test,
} from "./support.js";

const field = (page) => page.getByLabel("Actions that Drone performed");

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries)
      transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await editor(page).dispatchEvent("drop", { dataTransfer });
}

test("a dropped log is diagnosed, and leaves the model alone", async ({
  page,
}) => {
  await openDrone(page);
  const runs = region(page, "Runs");
  for (const [name, text, read] of [
    [
      "a.csv",
      "<b>Log</b>\ntime;action\n1;move2\n2;charge",
      "Left out line 1 (<b>Log</b>)",
    ],
    ["b.json", '{"steps": ["snapshot1"]}', "Read 1 step from the field steps"],
    ["c.txt", "1. move2\n2. move2\n3. move2", "cannot be taken is on line 3"],
    ["d.log", "", "The history has no steps"],
  ]) {
    await drop(page, { [name]: text });
    await expect(runs).toContainText(read);
    await expect(runs).toContainText(`From “${name}”`);
    await expect(field(page)).toHaveValue(text);
  }
  await expect(editor(page)).toContainText("The crop drone");
  await drop(page, {
    "walk.csv": "t,action\n1,walk",
    "legs.txt": "actions { walk } component Legs { initial a; loop walk }",
  });
  await expect(button(page, "Models: legs")).toBeVisible();
  await expect(runs).toContainText("Read 1 step from column action");
});

test("a picked file with two columns of actions asks which", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Observed trace").click();
  const runs = region(page, "Runs");
  const pick = async (name, buffer) => {
    const chooser = page.waitForEvent("filechooser");
    await button(page, "Open a history").click();
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer });
  };
  await pick(
    "both.tsv",
    Buffer.from(
      "\ufeffplanned\tactual\r\nmove2\tsnapshot1\r\ncharge\tcharge",
      "utf16le",
    ),
  );
  await expect(runs).toContainText(
    "Which column holds the actions: planned or actual?",
  );
  const { violations } = await new AxeBuilder({ page })
    .include(".trace-input")
    .analyze();
  expect(violations).toEqual([]);
  await button(runs, "actual").click();
  await expect(runs).toContainText("allows steps as costly as 2");
  await button(runs, "planned").click();
  await expect(runs).toContainText("allows steps as costly as 7");

  await field(page).fill("time,move\n1,snapshot1\n2,charge");
  await expect(runs).toContainText("Is move a heading here");
  await runs
    .getByLabel("The actions are in column")
    .pressSequentially("move", { delay: 50 });
  await expect(runs).toContainText("allows steps as costly as 2");

  await pick("photo.png", Buffer.from("89504e470d0a1a0a0000000d", "hex"));
  await expect(runs.getByRole("alert")).toContainText("binary file");
});

test("a long log stays out of the text field, and its slip is shown", async ({
  page,
}) => {
  await openDrone(page);
  const runs = region(page, "Runs");
  const round = ["snapshot1", "move2", "charge", "charge", "charge"];
  const log = Array.from(
    { length: 100_000 },
    (_, step) => `${step},${round[step % 5]}\n`,
  ).join("");
  await drop(page, { "long.csv": `${log}100000,chrage` });
  await expect(runs).toContainText("Line 100001: There is no action chrage");
  await expect(runs.locator("pre")).toHaveText("100000,chrage");
  await expect(runs.locator("mark")).toHaveText("chrage");
  await button(runs, "Clear").click();
  await field(page).evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    element.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, cancelable: true }),
    );
  }, log);
  await expect(runs).toContainText("Read 100000 steps");
  await expect(runs).toContainText("Energy is to blame");
  await expect(runs).toContainText("too long to show step by step");
  expect((await field(page).inputValue()).length).toBeLessThan(1000);
});

test("a log in colour is read, and so is one case of several", async ({
  page,
}) => {
  await openDrone(page);
  const runs = region(page, "Runs");
  const coloured =
    "\x1b[32mINFO\x1b[0m:root:move2\n\x1b[33mWARNING\x1b[0m:root:charge";
  await drop(page, { "colours.log": coloured });
  await expect(field(page)).toHaveValue("INFO:root:move2\nWARNING:root:charge");
  await expect(runs).toContainText("colons or spaces: move2, charge.");
  await field(page).fill(coloured.replace("move2", "snapshot1"));
  await expect(runs).toContainText("colons or spaces: snapshot1, charge.");

  await drop(page, {
    "cases.csv": "case,time,action\nA7,1,move2\nB7,1,snapshot1\nA7,2,charge",
  });
  await expect(runs).toContainText("The log has 2 cases");
  await expect(runs).toContainText("choose one below");
  await button(runs, "A7").click();
  await expect(runs).toContainText("Read 2 steps of case A7");
  await expect(runs).not.toContainText("The log has 2 cases");
  await button(runs, "all cases").click();
  await expect(runs).toContainText("Read 3 steps from");
  await button(runs, "B7").click();
  await expect(runs).toContainText("Read 1 step of case B7");

  const rows = Array.from({ length: 20 }, (_, n) => `c${n},move2`);
  await drop(page, { "many.csv": ["case,action", ...rows].join("\n") });
  await expect(runs).toContainText("The log has 20 cases");
  await runs
    .getByLabel("Read the steps of case")
    .pressSequentially("c17", { delay: 50 });
  await expect(runs).toContainText("Read 1 step of case c17");
  const { violations } = await new AxeBuilder({ page })
    .include(".trace-input")
    .analyze();
  expect(violations).toEqual([]);
});
