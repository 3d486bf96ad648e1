/** An Express server with this source and these further dependencies. */
export const node = (source = "", dependencies = {}) => ({
  "package.json": JSON.stringify({
    name: "shop",
    private: true,
    scripts: { start: "node server.js" },
    dependencies: { express: "5", ...dependencies },
  }),
  "server.js": `const app = require("express")();\n${source}\napp.listen(3000);\n`,
});
export const go = (source: string, requires = "") => ({
  "go.mod": `module example.com/shop\n\ngo 1.22\n${requires}`,
  "main.go": `package main\nimport ("net/http"; "os")\n${source}\nfunc serve() { http.ListenAndServe(":8080", nil) }\n`,
  "templates/a.html": "",
});
export const DOCKERFILE = 'FROM node\nEXPOSE 3000\nCMD ["node", "server.js"]\n';
