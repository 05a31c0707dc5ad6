import type { NameOperand, Operand } from "../formula/operands.js";
import type { Expression } from "../formula/parse.js";
import { type Area, type Place, rectOf } from "../formula/scope.js";
import type { Syntax } from "../formula/syntax.js";
import type { Literal } from "../formula/tokens.js";
import type { Position } from "../model/address.js";
import { isOneCell } from "../model/address.js";
import type { Cells, Context, FormulaKind, Mode } from "./context.js";
import { callFunction } from "./functions/call.js";
import { cellInLine, combineReferences, onlyArea } from "./values/areas.js";
import { storable } from "./values/coerce.js";
import { Declined, SeveralForOne } from "./values/interruptions.js";
import { broadcast, Matrix } from "./values/matrix.js";
import { operate, withoutResidue } from "./values/operators.js";
import { ErrorValue, type Scalar } from "./values/scalars.js";
import { Reference, type Value } from "./values/values.js";

type OperatorExpression<Kind> = Extract<Expression, { kind: Kind }>;

const NO_BINDINGS: ReadonlyMap<string, Value> = new Map();
/** Deeper than this, a name stands for itself. */
const DEEPEST_NAME = 64;

/** Evaluates one formula in one cell: its references, operators and arrays. It never evaluates another cell's. */
export class Evaluation implements Context {
  constructor(
    readonly cells: Cells,
    readonly place: Place,
    readonly kind: FormulaKind,
    private readonly origin: Position,
    private readonly bindings = NO_BINDINGS,
    private readonly nameDepth = 0,
  ) {}

  /** The result of a whole formula. */
  result(syntax: Syntax): Scalar | Matrix {
    const tree = treeOf(syntax);
    const mode = this.kind === "array" || this.kind === "spilling" ? "array" : "single";
    return this.read(tree.kind === "binary" ? this.binary(tree, mode, true) : this.evaluate(tree, mode), mode);
  }

  evaluate(expression: Expression, mode: Mode): Value {
    switch (expression.kind) {
      case "literal":
      case "error":
        return constant(expression);
      case "omitted":
        return null;
      case "array":
        return new Matrix(expression.rows.flat().map(constant), expression.rows[0].length);
      case "unary":
        return this.unary(expression, mode);
      case "binary":
        return this.binary(expression, mode, false);
      case "call":
        return callFunction(expression.name, expression.args, this, mode);
      default:
        return this.operand(expression);
    }
  }

  read(value: Value, mode: Mode): Scalar | Matrix {
    if (value instanceof Matrix) return value.height * value.width === 1 ? value.at(0, 0) : value;
    if (!(value instanceof Reference)) return value;
    const area = onlyArea(value);
    if (isOneCell(area.rect)) return this.cells.valueAt(area.sheet, area.rect.top, area.rect.left);
    if (mode === "array") return this.cells.valuesIn(area);
    const cell = mode === "single" ? cellInLine(area.rect, this.place) : undefined;
    if (!cell) throw new SeveralForOne();
    return this.cells.valueAt(area.sheet, cell.row, cell.column);
  }

  with(name: string, value: Value): Context {
    const bindings = new Map(this.bindings).set(name.toLowerCase(), value);
    return new Evaluation(this.cells, this.place, this.kind, this.origin, bindings, this.nameDepth);
  }

  asArrayFormula(): Context {
    return new Evaluation(this.cells, this.place, "array", this.origin, this.bindings, this.nameDepth);
  }

  private unary({ operator, operand }: OperatorExpression<"unary">, mode: Mode): Value {
    if (operator === "@") return callFunction("SINGLE", [operand], this, mode);
    const value = this.evaluate(operand, mode);
    if (operator === "(" || operator === "+") return value;
    return this.operate(operator === "-" ? "*" : "/", this.read(value, mode), operator === "-" ? -1 : 100);
  }

  private binary({ operator, left, right }: OperatorExpression<"binary">, mode: Mode, isLastStep: boolean): Value {
    if (operator === ":" || operator === "," || operator === " ") {
      return combineReferences(operator, this.evaluate(left, mode), this.evaluate(right, mode));
    }
    const first = this.read(this.evaluate(left, mode), mode);
    const second = this.read(this.evaluate(right, mode), mode);
    const result = this.operate(operator, first, second);
    const mayCancel = isLastStep && (operator === "+" || operator === "-");
    return mayCancel && typeof result === "number" && typeof second === "number"
      ? withoutResidue(result, second)
      : result;
  }

  private operate(operator: string, left: Scalar | Matrix, right: Scalar | Matrix): Scalar | Matrix {
    const system = this.cells.dateSystem;
    if (!(left instanceof Matrix || right instanceof Matrix)) return operate(operator, left, right, system);
    this.cells.checkTime();
    return broadcast([left, right], (values) => operate(operator, values[0], values[1], system));
  }

  private operand(operand: Operand): Value {
    if (operand.workbook !== undefined) throw new Declined("it refers to another workbook");
    if (operand.kind === "name") return this.named(operand);
    if (operand.kind === "table") return reference(this.cells.scope.tableArea(operand, this.place), operand.table);
    const rect = rectOf(operand, this.origin, this.place);
    const sheets = this.cells.scope.sheetsOf(operand, this.place.sheet);
    if (sheets.length === 0) throw new Declined(`there is no sheet ${JSON.stringify(operand.sheet)}`);
    return new Reference(sheets.map((sheet) => ({ sheet, rect })));
  }

  private named(operand: NameOperand): Value {
    const { cells, place } = this;
    const bound = operand.sheet === undefined ? this.bindings.get(operand.name.toLowerCase()) : undefined;
    if (bound !== undefined) return bound;
    const syntax = cells.scope.definitionOf(operand, place.sheet);
    if (!syntax) return reference(cells.scope.tableArea(operand, place), operand.name);
    if (this.nameDepth > DEEPEST_NAME) throw new Declined(`the name ${operand.name} refers to itself`);
    cells.checkTime();
    // Excel evaluates a name as an array formula, wherever it is used.
    const inName = new Evaluation(cells, place, "array", syntax.origin, NO_BINDINGS, this.nameDepth + 1);
    return inName.evaluate(treeOf(syntax), "array");
  }
}

function treeOf({ tree }: Syntax): Expression {
  if (!tree) throw new Declined("the formula's syntax is not understood");
  return tree;
}

function constant(literal: Literal): Scalar {
  return literal.kind === "error" ? ErrorValue.of(literal.code) : storable(literal.value);
}

function reference(area: Area | undefined, name: string): Reference {
  if (!area) throw new Declined(`the name, table or column ${name ? `in ${name} ` : ""}is not defined`);
  return new Reference([area]);
}
