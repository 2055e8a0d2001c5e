import { redundantDoc } from "../../../../src/passes/comments/python/redundant-doc.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(redundantDoc, {
  ignores: {
    "a public function": `
      def round_price(price):
          """Round the price."""
          return round(price)
    `,
    "a decorated function": `
      @tool
      def _round_price(price):
          """Round the price."""
          return round(price)
    `,
    "a function that is handed on": `
      def _round_price(price):
          """Round the price."""
          return round(price)

      TOOLS = [_round_price]
    `,
    "a docstring that another file reads": {
      files: { "shop/help.py": "from . import cart\nprint(cart._round_price.__doc__)\n" },
      code: `
      def _round_price(price):
          """Round the price."""
          return round(price)
    `,
    },
    "docstrings that are found by reflection": {
      files: { "shop/base.py": "def docs(o):\n    return [getattr(o, n).__doc__ for n in dir(o)]\n" },
      code: `
      def _round_price(price):
          """Round the price."""
          return round(price)
    `,
    },
    "docstrings that Ruff checks": {
      files: { "pyproject.toml": '[tool.ruff.lint]\nselect = ["E", "D"]\n' },
      code: `
      def _round_price(price):
          """Round the price."""
          return round(price)
    `,
    },
    "a docstring that is the whole body": `
      def _round_price(price):
          """Round the price."""
    `,
    "a doctest": `
      def _round_price(price):
          """Round the price.

          >>> _round_price(price)
          """
          return round(price)
    `,
    "a type that the signature lacks": `
      def _round_price(price):
          """Round the price.

          Args:
              price (Decimal): The price.
          """
          return round(price)
    `,
  },
  fixes: {
    "sections that repeat the signature": marked(`
      def _round_price(price: float) -> float:
          """Round the given price.«
      «
          Args:«
              price (float): The price to round.«
      «
          Returns:«
              float: The rounded price.«
          """«
      «
          return round(price)
    `),
    "a private method": marked(`
      class Cart:
          def _clear_items(self):
              """Clear the items."""«
              self.items = []
    `),
  },
});
