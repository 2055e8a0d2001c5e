import { redundantComment } from "../../../../src/passes/comments/python/redundant-comment.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(redundantComment, {
  ignores: {
    "a comment that ends the block above": `
      if ready:
          start()
          # Return the total
      total = 1
    `,
    "a comment inside brackets": `
      columns = [
          # name
          "name",
      ]
    `,
    "a comment with a pragma": `
      total = sum(prices)  # sum prices  # noqa: E501
    `,
    "an attribute's documentation": `
      #: Set the limit
      limit = 3
    `,
    "the name of other code": `
      home = Unicode("")  # Set to get_home() in __init__
    `,
    "one of a column of notes": `
      cache[key] = value  # Store in cache
      pool.add(key)  # Checked in the next round
    `,
    "the heading of a paragraph that opens with a branch": `
      # Generate points
      if chatty:
          log("Generating points")
      sample()
    `,
    "work that follows a copy": `
      # Calculate the index
      index = state.index
      if index > 3:
          index = 3
    `,
    "a notebook cell": `
      # %% load data
      load_data()
    `,
    "a trailing comment that goes on below": `
      save(user)  # save the user
                  # together with its orders
    `,
  },
  fixes: {
    narration: marked(`
      # Import math«
      import math


      def total_boxes(orders):
          # Initialize total to 0«
          total = 0
          # Loop through the orders«
          for order in orders:
              # The carrier refuses boxes with more than twelve bottles.
              total += math.ceil(order / 12)
          # Return the total«
          return total
    `),
    "a comment after a nested block": marked(`
      def total_of(prices):
          for price in prices:
              add(price)

          # Raise ValueError«
          raise ValueError(prices)
    `),
    "the label of a constructor": marked(`
      class Cart:
          # Constructor«
          def __init__(self):
              self.items = []
    `),
  },
});
