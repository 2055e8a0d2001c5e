import type { Rule } from "../../../analysis/rule.ts";
import { bannerComment } from "./banner-comment.ts";
import { closingComment } from "./closing-comment.ts";
import { redundantComment } from "./redundant-comment.ts";
import { redundantDoc } from "./redundant-doc.ts";

export const javascriptRules: Rule[] = [bannerComment, closingComment, redundantComment, redundantDoc];
