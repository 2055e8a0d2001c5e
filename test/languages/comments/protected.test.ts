import { describe, expect, test } from "vitest";
import { protectionOf } from "../../../src/languages/comments/protected.ts";

const protectedComments = {
  "marked to be kept": ["// KEEP", "# intentionally empty", "// slopfix-ignore debug-log", "// slow on purpose"],
  "a tool directive": [
    "#!/usr/bin/env bash",
    "// eslint-disable-next-line no-console",
    "/* global window, document */",
    "// @ts-expect-error",
    "// prettier-ignore",
    "// biome-ignore lint/style/useConst: old engines",
    "/* #__PURE__ */",
    '/* webpackChunkName: "chart" */',
    "/* @vite-ignore */",
    "/* c8 ignore start */",
    '/// <reference lib="dom" />',
    "//# sourceMappingURL=a.js.map",
    "/** @jsx h */",
    "/*:: type Id = string */",
    "// #region Helpers",
    "// falls through",
    "/* GraphQL */",
    "/*! banner */",
    "# type: ignore[assignment]",
    "# noqa: F401",
    "# -*- coding: latin-1 -*-",
    "# fmt: off",
    "# pragma: no cover",
    "# /// script",
    "# %% Load",
    "#: The port.",
    "//go:build linux",
    "//nolint:errcheck",
    "// +build linux",
    "//! Crate docs",
    "// SAFETY: the pointer is aligned",
    "// NOSONAR",
    "// CHECKSTYLE:OFF",
    "# frozen_string_literal: true",
    "# rubocop:disable Metrics/AbcSize",
    "# shellcheck disable=SC2086",
    "# [START quickstart]",
  ],
  "a licence or compliance notice": ["// Copyright 2020", "# SPDX-License-Identifier: MIT", "// Erased for GDPR"],
  "a note of open work": ["// TODO(ACL-212): return granted", "# fixme", "/* HACK */"],
  "a reference": ["// https://example.com/a", "// ACL-212", "# Fixes #12", "// RFC 3986", "// See parse()"],
  "a doc tag with a meaning": [
    "/** @deprecated */",
    "/**\n * Adds.\n * @param {number} a\n */",
    "/** Like {@link add}. */",
    '"""Add.\n\n>>> add(1)\n"""',
  ],
  "a reason or warning": ["// Sorted because the gateway signs it", "# NOTE: slow", "// Copy to avoid aliasing"],
};

describe("protectionOf", () => {
  for (const [protection, comments] of Object.entries(protectedComments)) {
    test.each(comments)(`takes %j for ${protection}`, (comment) => {
      expect(protectionOf(comment)).toBe(protection);
    });
  }

  test.each([
    "// Return the count",
    "# Loop through the orders",
    "// ==========",
    "// Decode as UTF-8",
    "// Create a temporary file",
    "// const seen = [];",
    "/**\n * Gets the name.\n * @param id - The id\n * @returns The name\n */",
    '"""Return the name."""',
  ])("leaves %j unprotected", (comment) => {
    expect(protectionOf(comment)).toBeUndefined();
  });
});
