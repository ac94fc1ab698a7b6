// Uses a report as a person would. The title tells the test how it went.

const $ = (selector) => document.querySelector(selector);
const listed = () => [...document.querySelectorAll("#list code")].map((node) => node.textContent);
const after = (target, event, action) => new Promise((done) => {
  target.addEventListener(event, () => setTimeout(done), { once: true });
  action();
});
const follow = (selector) => after(window, "hashchange", () => $(selector).click());

function expect(what, holds) {
  if (!holds) throw new Error(what);
}

function choose(name, value) {
  const control = $("#filters").elements[name];
  control.value = value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

try {
  expect("a link opens its case", $("#case").open && $("#case-id").textContent === "nbs/P053");
  expect("the faulty line is marked", $("#program mark").textContent.includes("^"));
  $("#close").click();
  expect("the view closes", !$("#case").open && !location.hash.includes("case="));

  expect("the list starts with one page", listed().length === 200);
  $("#more").click();
  expect("more can be listed", listed().length === 400);

  choose("verdict", "fail");
  expect("the verdict filters", listed().includes("nbs/P081") && !listed().includes("nbs/P034"));
  choose("area", "nbs/data");
  expect("the area filters", listed().join() === "nbs/P081");
  expect("the address holds the filters", location.hash === "#verdict=fail&area=nbs%2Fdata");

  await follow("#list a");
  expect("a row opens its case", $("#case").open && $("#case-id").textContent === "nbs/P081");
  expect("the difference is marked, as text", $("#actual mark").textContent.includes("<img src=x") && !$("#case img"));
  expect("expected stands beside actual", $("#expected").offsetTop === $("#actual").offsetTop || innerWidth < 800);
  expect("blanks are visible", [...$("#actual mark").querySelectorAll(".blanks")].some((run) => run.textContent === "  "));

  await follow("#case-body dd a");
  const rule = $("#filters").elements.rule.value;
  expect("a rule's link filters by it", !$("#case").open && rule && listed().includes("nbs/P081") && listed().length < 50);

  choose("rule", "");
  choose("search", "p085 NBS");
  expect("search finds every word", listed().join() === "nbs/P085");
  await follow("#list a");
  expect("replies are shown", $("#replies").textContent.includes("|SIX|"));
  expect("no output ran as markup", !window.injected);
  document.title = "all steps passed";
} catch (error) {
  document.title = "failed: " + error.message;
}
