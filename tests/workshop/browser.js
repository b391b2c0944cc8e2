// The page as a user meets it, from a request to its chart and through a restart. See browser.sh.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

const HOSTILE = "<script>alert(1)</script>";

const folder = mkdtempSync(join(tmpdir(), "trawlmse-"));
const surprises = [];
let server, address, browser, page;

async function serve(port) {
    const options = [
        "--replicates",
        "32",
        "--threads",
        "1",
        "--db",
        join(folder, "workshop.sqlite"),
    ];
    server = spawn(process.env.TRAWLMSE, ["serve", "bay", "--port", port, "--quiet", ...options], {
        stdio: ["ignore", "pipe", "inherit"],
    });
    for await (const line of createInterface(server.stdout)) {
        return line;
    }
    throw new Error("the server printed no address");
}

async function interrupt() {
    server.kill("SIGINT");
    assert.deepEqual(await once(server, "exit"), [0, null]);
}

const inView = (text) => page.locator("#view").getByText(text, { exact: true });
const drawn = (text) => page.locator("#view svg text", { hasText: text }).first().waitFor();
const click = (name) => page.getByRole("button", { name, exact: true }).click();

async function choose(view) {
    await page.selectOption("[name=view]", view);
    await page.waitForSelector("#view[aria-busy=false]");
}

async function download(name) {
    await page.locator("#downloads summary").click();
    const [file] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("link", { name, exact: true }).click(),
    ]);
    return readFileSync(await file.path(), "utf8");
}

before(async () => {
    address = await serve("0");
    browser = await chromium.launch({
        executablePath: process.env.CHROMIUM,
        args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
    });
    page = await browser.newPage();
    page.on("pageerror", (error) => surprises.push(error.message));
    page.on("dialog", (dialog) => surprises.push(dialog.message()) && dialog.dismiss());
    page.on(
        "request",
        (request) => request.url().startsWith(address) || surprises.push(request.url()),
    );
    await page.goto(address);
    await drawn("steady");
});

after(async () => {
    server?.kill("SIGKILL");
    await browser?.close();
    rmSync(folder, { recursive: true });
});

test("the grid writes the closures, and follows what is typed", async () => {
    await click("Close all in Mar");
    await click("Close north in Nov");
    await click("Close south in Nov");
    await click("Close all in Apr");
    assert.equal(await page.inputValue("#closures"), "inshore: Nov; Mar-Apr; deep 40%: Oct");
    await click("Close all in Oct");
    await click("Close deep in Nov");
    assert.equal(await page.inputValue("#closures"), "Mar-Apr Oct-Nov");
    await page.fill("#closures", "south: Jan");
    await page.getByRole("button", { name: "Close south in Jan", pressed: true }).waitFor();
    assert.equal(await page.locator("#grid [aria-pressed=true]").count(), 1);
});

test("a mistake is shown beside its field", async () => {
    await page.fill("#vessels", "thirty");
    await click("Run");
    await page.waitForSelector("#vessels[aria-invalid=true]");
    assert.match(await page.textContent("#vessels-message"), /expected a number/);
});

test("a request appears in the chart, and its name stays text", async () => {
    await page.fill("#vessels", "30");
    await page.fill("#name", HOSTILE);
    await click("Run");
    await drawn(HOSTILE);
    assert.equal(await page.locator("#rules .error").count(), 0);
    assert.match(await page.textContent("#news"), /30 vessels/);
});

test("a scenario is set beside the first", async () => {
    await click("Try a scenario");
    await page.fill("#price_change", "-20");
    await page.fill("#scenario_name", "=1+1");
    await click("Run");
    await drawn("=1+1");
});

test("every chart that is offered can be drawn", async () => {
    // Not every chart can show this measure.
    await page.selectOption("[name=measure]", "npv");
    const options = await page.locator("[name=view] option").all();
    for (const name of await Promise.all(options.map((option) => option.getAttribute("value")))) {
        await choose(name);
        assert.ok(await page.locator("#view > svg, #view table").count(), name);
    }
});

test("what is hidden leaves the table and the downloads", async () => {
    await choose("table");
    await inView("rest").first().waitFor();
    await click("Show or hide");
    await page.getByRole("checkbox", { name: /^rest/ }).click();
    await inView("rest").first().waitFor({ state: "detached" });
    const procedures = (await download("procedures.csv")).split("\n");
    assert.match(procedures[2], /^<script>alert\(1\)<\/script>,30,300,,,south: Jan,/);
    assert.match(await download("scenarios.csv"), /'=1\+1"?,price_multiplier,0\.8,/);
    assert.match(await download("The report"), /&lt;script&gt;alert/);
});

test("the requests and their numbers survive a restart", async () => {
    const table = () => page.locator("#view table").first().textContent();
    const earlier = await table();
    await interrupt();
    await page.getByText("The server does not answer").waitFor();
    assert.equal(await serve(address.match(/:(\d+)/)[1]), address);
    await page.reload();
    await drawn(HOSTILE);
    await page.getByRole("checkbox", { name: "=1+1" }).waitFor();
    await choose("table");
    assert.equal(await table(), earlier);
});

test("the page fits a phone", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("no script failed or was injected, and nothing else was fetched", async () => {
    assert.deepEqual(surprises, []);
    await interrupt();
});
