"""The lessons, by the name that they have in links, in the order in which to take them."""

from layouts.lessons import outlook, retirement, steady_state
from layouts.lessons.lesson import Lesson

# Every lesson that these files define, in the order in which it is written there.
LESSONS = {
    each.key: each
    for file in (steady_state, outlook, retirement)
    for each in vars(file).values()
    if isinstance(each, Lesson)
}
