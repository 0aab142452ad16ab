#include "core/magnetisation.h"
#include "core/node.h"
#include "tests/unit/support.h"

static const char *written(Scope *scope, const Node *root) {
    Text text = {.scope = scope};
    const char *yaml = NULL;
    node_write(root, &text);
    assert_ok(scope, text_finish(&text, &yaml));
    return yaml;
}

static void assignments_replace_add_and_remove(void **state) {
    Node *root;
    assert_ok(*state, node_parse(*state, "test",
                                 "{a: {b: 1, c: 2}, x.y: {z: 1}, list: [1, 2], gone: 1}", &root));
    static const char *const assignments[] = {"a={d: 3}", "x.y.z=4", "list.1=5", "new.key=[6]",
                                              "gone=null"};
    for (size_t i = 0; i < sizeof assignments / sizeof *assignments; i++)
        assert_ok(*state, node_assign(*state, root, assignments[i]));
    assert_string_equal(written(*state, root),
                        "a: {d: 3}\nx.y: {z: 4}\nlist: [1, 5]\nnew: {key: [6]}\n");
    assert_refused(*state, node_assign(*state, root, "list.2=1"), "count from 0");
}

static void any_name_survives_being_written(void **state) {
    static const char *const names[] = {"",        "null",        "a: b", "#x", "[é]",
                                        "\"q\"\\", "line\nbreak", "-",    "*a"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        Node *root;
        assert_ok(*state, node_parse(*state, "test", "{k: v}", &root));
        root->first->key = root->first->text = names[i];
        assert_ok(*state, node_parse(*state, "test", written(*state, root), &root));
        assert_int_equal(root->first->kind, NODE_SCALAR);
        assert_string_equal(root->first->key, names[i]);
        assert_string_equal(root->first->text, names[i]);
    }
}

static void aliases_and_merges_are_expanded(void **state) {
    Node *root;
    assert_ok(*state, node_parse(*state, "test",
                                 "{x: 0, a: &coil {p: A, n: 1}, b: {<<: *coil, n: 2}}", &root));
    assert_string_equal(written(*state, root), "x: 0\na: {p: A, n: 1}\nb: {n: 2, p: A}\n");
}

static void magnet_directions_are_linear_in_theta(void **state) {
    (void)state;
    double direction, twist;
    assert_true(magnetisation_parse("-(2 * Theta - 90) / 2 + 1", &direction, &twist));
    assert_near(direction, 46, 0);
    assert_near(twist, -1, 0);
    static const char *const refused[] = {"",   "theta * theta", "1 / theta", "sin(theta)",
                                          "(1", "1 2",           "1 / 0"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        assert_false(magnetisation_parse(refused[i], &direction, &twist));
}

int main(void) {
    const struct CMUnitTest tests[] = {SCOPED_TEST(assignments_replace_add_and_remove),
                                       SCOPED_TEST(any_name_survives_being_written),
                                       SCOPED_TEST(aliases_and_merges_are_expanded),
                                       SCOPED_TEST(magnet_directions_are_linear_in_theta)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
