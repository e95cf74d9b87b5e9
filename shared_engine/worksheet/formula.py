"""A formula: one pure expression that computes, and from which its printed equation is read."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Generic, ParamSpec, get_args, get_type_hints

from shared_engine.inputs.units import Number
from shared_engine.worksheet import maths
from shared_engine.worksheet.glossary import Text

P = ParamSpec("P")


class Formula(Generic[P]):
    """Calls like the function that it wraps. Its parameters are the equation's symbols."""

    def __init__(
        self,
        function: Callable[P, Number],
        symbol: str,
        source: Text,
        renamed: Sequence[str] = (),
        given_in: str | None = None,
    ) -> None:
        self.function = function
        self.symbol = symbol
        self.source = source
        self._renamed = renamed
        self._given_in = given_in
        self.__doc__ = function.__doc__

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Number:
        return self.function(*args, **kwargs)

    def restated(self, symbol: str, source: Text, *symbols: str, given_in: str | None = None) -> "Formula[P]":
        """The same expression in the symbols of another source. `given_in` replaces every parameter's unit."""
        return Formula(self.function, symbol, source, symbols, given_in)

    @cached_property
    def printed_as(self) -> dict[str, str]:
        """Each parameter's symbol."""
        names = list(inspect.signature(self.function).parameters)
        return dict(zip(names, self._renamed or names, strict=True))

    @cached_property
    def units(self) -> dict[str, str]:
        """The unit of each parameter, in order, and then of `return`."""
        hints = get_type_hints(self.function, include_extras=True)
        own = {name: get_args(hint)[1] for name, hint in hints.items()}
        return {
            **{symbol: self._given_in or own[name] for name, symbol in self.printed_as.items()},
            "return": own["return"],
        }

    @cached_property
    def symbols(self) -> tuple[tuple[str, str], ...]:
        """Each with its unit."""
        return tuple(each for each in self.units.items() if each[0] != "return")

    @cached_property
    def equation(self) -> str:
        """The function's own `return` expression, so the two cannot drift apart."""
        definition = ast.parse(textwrap.dedent(inspect.getsource(self.function))).body[0]
        assert isinstance(definition, ast.FunctionDef)
        body = definition.body[1:] if ast.get_docstring(definition) else definition.body
        if len(body) != 1 or not isinstance(body[0], ast.Return) or body[0].value is None:
            raise TypeError(f"{definition.name} must be a single return expression; split it up")
        return f"{self.symbol} = {ast.unparse(_AsPrinted(self).visit(body[0].value))}"


class _AsPrinted(ast.NodeTransformer):
    """Writes a module's constants as numbers and powers as powers, and refuses what a report could not typeset."""

    def __init__(self, owner: Formula[...]) -> None:
        self.owner = owner

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Name("square" | "cube" as name), [base]):
                return self.generic_visit(ast.BinOp(base, ast.Pow(), ast.Constant(2 if name == "square" else 3)))
            case ast.Call(ast.Name("raised"), [base, exponent]):
                return self.generic_visit(ast.BinOp(base, ast.Pow(), exponent))
        return self.generic_visit(node)

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in self.owner.printed_as:
            return ast.Name(self.owner.printed_as[node.id])
        constant = self.owner.function.__globals__.get(node.id)
        if isinstance(constant, int | float) and node.id != "pi":
            return ast.Constant(constant)
        if node.id in maths.__all__:
            return node
        raise TypeError(f"{self.owner.function.__name__} uses {node.id}, which is not in worksheet.maths")


def formula(symbol: str, source: Text) -> Callable[[Callable[P, Number]], Formula[P]]:
    return lambda function: Formula(function, symbol, source)
