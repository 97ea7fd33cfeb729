"""Every provision of the outlook. To add one, declare it in the file of its kind."""

from solvers.outlook.provisions import benefits, formula, revenue

KINDS = {
    "Taxes and other revenue": revenue.PROVISIONS,
    "The benefit formula": formula.PROVISIONS,
    "Retirement age, COLA and the level of benefits": benefits.PROVISIONS,
}
PROVISIONS = {provision.name: provision for kind in KINDS.values() for provision in kind}
