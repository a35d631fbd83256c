from decimal import Decimal


def assert_results(calculation, **expected):
    """Each figure to the digits that it is written with."""
    for name, text in expected.items():
        value = calculation.results[name]
        if text is None:
            assert value is None, name
        else:
            assert abs(value - Decimal(text)) <= Decimal(5).scaleb(Decimal(text).as_tuple().exponent - 1), (
                name
            )


def outcomes(calculation):
    return [each.verdict.value for each in calculation.comparisons]


def example(calculator, title, **changes):
    """The example as its button loads it."""
    found = next(each for each in calculator.examples if each.title == title)
    return calculator(**{**found.inputs, **changes})
