import js from "@eslint/js";

const readOnly = (...names) => Object.fromEntries(names.map((name) => [name, "readonly"]));

export default [
    js.configs.recommended,
    {
        rules: {
            curly: "error",
            eqeqeq: "error",
            "max-len": ["error", 100],
            "max-lines-per-function": ["error", 90],
            "no-var": "error",
            "prefer-const": "error",
        },
    },
    // tsc knows the browser's names, and finds any that are not defined.
    { files: ["workshop/page/*.js"], rules: { "no-undef": "off" } },
    {
        files: ["tests/**/*.js"],
        languageOptions: { globals: readOnly("document", "fetch", "process") },
    },
];
