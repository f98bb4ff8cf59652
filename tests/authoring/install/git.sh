#!/usr/bin/env bash
# git.sh SOURCE CMAKE_OPTION...: evopipe is taken from a git URL and installed. With the sources then deleted,
# each kind of new plugin builds, passes its tests and runs.
# shellcheck source=/dev/null
source "$(dirname "${BASH_SOURCE[0]}")/scratch.bash"
command -v git >/dev/null || exit 77

# The repository is made from the working tree, so that what is not yet committed is tested too.
mkdir origin
cp -r "$1"/{CMakeLists.txt,README.md,configs,docs,framework,plugins,sdk,tests} origin
git -C origin init --quiet --initial-branch=main
git -C origin add .
git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit --quiet --message=Test
url=file://$PWD/origin

cmake -S "${here:?}/fetching" -B fetching "-DURL=$url" "${@:2}"
cmake -S "$here/fetching" -B fetching -DEVOPIPE_SDK_ONLY=ON -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON --no-warn-unused-cli
cmake --build fetching
[[ -f fetching/librandom_reals.so ]] || fail "a project that fetches evopipe builds its plugin"

# With the layout and flags of the build under test, the compiler cache has every object.
git clone --quiet "$url" clone
cmake -S clone -B clone/build -DEVOPIPE_TESTS=OFF "${@:2}"
CCACHE_BASEDIR=$PWD/clone cmake --build clone/build --parallel "$(nproc)"
cmake --install clone/build --prefix "$PWD/prefix" >/dev/null
rm -rf origin clone fetching
evopipe=$PWD/prefix/bin/evopipe
runs_eamls "$evopipe"

for kind in operator problem algorithm; do
  mkdir "$kind"
  cd "$kind" || exit
  "$evopipe" new-plugin my_op --kind "$kind"
  # No optimisation, to save time; and warnings would be an author's first impression.
  cmake -S my_op -B my_op/build -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-Wall -Wextra -Wconversion -Werror"
  cmake --build my_op/build
  ctest --test-dir my_op/build --no-tests=error --output-on-failure
  "$evopipe" check-plugin my_op/build/libmy_op.so
  "$evopipe" run my_op/my_op.yaml --plugin-path my_op/build
  ! grep -rIlE -e '/(boost|tbb|yaml-cpp|fmt|hwy|nlohmann)/' -e "$1/" my_op ||
    fail "the build uses neither our dependencies nor our source tree"
  cd ..
done
