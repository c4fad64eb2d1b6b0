#include "core/course/Link.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

class LinkTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void linksDoOnlyWhatTheControlsDo() {
        const auto refusal = [](const std::string& address) {
            return refusalOf<InputError>([&] { parseLink(address, {}, {}); });
        };
        for (const char* address :
             {"file:///tmp/a", "a.png", "javascript:x()", "mailto:a@example.org", "https:a", ""})
            VERIFY_CONTAINS(refusal(address), "must begin with");
        VERIFY_CONTAINS(refusal("set:s_j=9"), "s_j must be a number from");
        VERIFY_CONTAINS(refusal("set:pannel=map"), "Did you mean panel?");
        VERIFY_CONTAINS(refusal("set:press=save"), "press must be play");
        VERIFY_CONTAINS(refusal("set:zoom=nan"), "zoom must be");
        VERIFY_CONTAINS(refusal("run:zeta=1"), "belongs to acoustics");
        VERIFY_CONTAINS(refusal("lesson:../drum"), "no lesson");
        ViewSettings view;
        view.arrows = true;
        const auto link =
            std::get<SetLink>(parseLink("set:S-J=1.5&panel=map&press=pause", {}, view));
        QVERIFY(link.settings == Settings().set(Key::SJ, 1.5));
        QVERIFY(link.view.arrows && link.view.panel == Panel::Map);
        QVERIFY(link.buttons == std::vector{Button::Pause});
        QCOMPARE(std::get<SetLink>(parseLink("set:rho=x>0&&y>0&nx=4", {}, {}))
                     .settings.formula(Key::Rho),
                 "x>0&&y>0");
    }
};

REGISTER_TEST(LinkTest)
#include "LinkTest.moc"
