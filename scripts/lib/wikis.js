// Debian's MediaWiki and DokuWiki, each with callrisk added as the manual says. They are unpacked and not
// installed, since installing them would start a web server on every interface.
import { spawn, spawnSync } from "node:child_process";
import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { aptInstall, dist, fail, output, root, run, say } from "./shell.js";

/** PHP's command line, and the libraries that the two wikis need. */
const NEEDS = [
  ...["cli", "intl", "mbstring", "sqlite3", "xml", "geshi", "phpseclib", "random-compat"].map(
    (name) => `php-${name}`,
  ),
  ...["libphp-simplepie", "libjs-jquery", "libjs-jquery-cookie", "libjs-jquery-ui"],
];

/** @param {string} folder */
export function unpackWikis(folder) {
  if (spawnSync("dpkg", ["--status", ...NEEDS]).status !== 0 && !aptInstall(NEEDS))
    fail(`Install Debian's ${NEEDS.join(", ")}.`);
  say("Unpacking Debian's MediaWiki and DokuWiki");
  run("apt-get", ["download", "-qq", "mediawiki", "mediawiki-classes", "dokuwiki"], {
    cwd: folder,
  });
  for (const file of readdirSync(folder)) run("dpkg", ["-x", file, "."], { cwd: folder });
  for (const link of output("find", [folder, "-lname", "/*"]).split("\n")) {
    const target = join(folder, readlinkSync(link));
    rmSync(link);
    symlinkSync(target, link);
  }
}

/** @param {string} place @param {string} example @param {string} name */
function addCallrisk(place, example, name = example) {
  mkdirSync(place);
  copyFileSync(join(root, "examples/wikis", example), join(place, name));
  copyFileSync(join(dist, "callrisk.html"), join(place, "callrisk.html"));
}

/** Serves `site` on the loopback until this process ends. @param {string} site @param {string} host */
function serve(site, host) {
  const env = { ...process.env, MW_INSTALL_PATH: site };
  const server = spawn("php", ["-S", host, "-t", site], { env, stdio: "ignore" });
  server.unref();
  process.on("exit", () => server.kill());
  return `http://${host}`;
}

/** @param {string} folder @param {string} host */
export function startMediaWiki(folder, host) {
  const [site, settings] = [join(folder, "var/lib/mediawiki"), join(folder, "etc/mediawiki")];
  const options = {
    dbtype: "sqlite",
    dbpath: join(folder, "database"),
    confpath: settings,
    server: `http://${host}`,
    scriptpath: "",
    pass: crypto.randomUUID(),
  };
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  output("php", [join(site, "maintenance/install.php"), ...flags, "Treasury wiki", "Admin"], {
    env: { MW_INSTALL_PATH: site },
  });
  addCallrisk(join(site, "extensions/callrisk"), "mediawiki.php");
  appendFileSync(
    join(settings, "LocalSettings.php"),
    'require_once "$IP/extensions/callrisk/mediawiki.php";\n',
  );
  return serve(site, host);
}

/** @param {string} folder @param {string} host */
export function startDokuWiki(folder, host) {
  const site = join(folder, "usr/share/dokuwiki");
  const preload = join(site, "inc/preload.php");
  writeFileSync(preload, readFileSync(preload, "utf8").replaceAll("/etc/dokuwiki", `${folder}$&`));
  const data = join(folder, "var/lib/dokuwiki/data");
  writeFileSync(
    join(folder, "etc/dokuwiki/local.php"),
    `<?php $conf['savedir'] = '${data}'; $conf['updatecheck'] = 0;\n`,
  );
  addCallrisk(join(site, "lib/plugins/callrisk"), "dokuwiki.php", "syntax.php");
  return serve(site, host);
}
