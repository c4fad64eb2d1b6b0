#include "core/model/ModelDescription.h"

namespace d2t4 {

#define MODEL(name) ModelDescription describe##name();
#include "core/scheme/Models.def"
#undef MODEL

std::span<const ModelDescription> models() {
    static const std::array all{
#define MODEL(name) describe##name(),
#include "core/scheme/Models.def"
#undef MODEL
    };
    return all;
}

} // namespace d2t4
